package org.loratwin.app.web;

import static java.util.Objects.requireNonNull;

import io.javalin.config.JavalinConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;

/** The dashboard's files, and the libraries that it takes from WebJars. They hold no data, so anyone may read them. */
final class DashboardFiles {
    private DashboardFiles() {}

    static void install(JavalinConfig config) {
        serve(config, "/", "/org/loratwin/app/web/page");
        serve(config, "/lib/lit-html", webJar("lit-html"));
        serve(config, "/lib/uplot", webJar("uplot"));
    }

    private static void serve(JavalinConfig config, String path, String resources) {
        config.staticFiles.add(files -> {
            files.hostedPath = path;
            files.directory = resources;
            files.headers = Map.of("Cache-Control", "no-cache");
        });
    }

    private static String webJar(String name) {
        try (InputStream pom = requireNonNull(DashboardFiles.class.getResourceAsStream(
                "/META-INF/maven/org.webjars.npm/" + name + "/pom.properties"))) {
            Properties properties = new Properties();
            properties.load(pom);
            return "/META-INF/resources/webjars/" + name + "/" + properties.getProperty("version");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
