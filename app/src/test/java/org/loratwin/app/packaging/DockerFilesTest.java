package org.loratwin.app.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.config.Configuration;
import org.loratwin.twin.SharedFiles;

/** What can be checked of the stack without an engine: that its files fit each other. */
class DockerFilesTest {
    private static final Path DOCKER = SharedFiles.projectRoot().resolve("docker");

    private static JsonNode yaml(String name) throws IOException {
        return new YAMLMapper().readTree(DOCKER.resolve(name).toFile());
    }

    private static Stream<String> ofAllServices(String key) throws IOException {
        return yaml("compose.yaml")
                .get("services")
                .valueStream()
                .flatMap(service -> service.path(key).valueStream())
                .map(JsonNode::asText);
    }

    @Test
    void everyMountedFileExistsAndEveryPortStaysOnLoopback() throws IOException {
        assertThat(ofAllServices("volumes").filter(volume -> volume.startsWith(".")))
                .isNotEmpty()
                .allSatisfy(volume -> assertThat(DOCKER.resolve(volume.substring(0, volume.indexOf(':'))))
                        .isRegularFile());
        assertThat(ofAllServices("ports")).isNotEmpty().allMatch(port -> port.startsWith("127.0.0.1:"));
    }

    @Test
    void theServiceTakesItsConfigurationWithTheSecretsThatTheScriptMakes(@TempDir Path folder) throws Exception {
        Path script = Files.copy(DOCKER.resolve("make-secrets"), folder.resolve("make-secrets"));
        assertThat(new ProcessBuilder("sh", script.toString()).start().waitFor())
                .isZero();
        Path file = Files.writeString(
                folder.resolve("loratwin.yaml"),
                Files.readString(DOCKER.resolve("loratwin.yaml")).replace("/run/secrets", "secrets"));

        Configuration configuration = Configuration.read(file, Map.of());

        JsonNode compose = yaml("compose.yaml");
        assertThat(compose.get("secrets"))
                .isNotEmpty()
                .allSatisfy(secret ->
                        assertThat(folder.resolve(secret.get("file").asText())).isNotEmptyFile());
        assertThat(compose.at("/services/kafka/environment/KAFKA_ADVERTISED_LISTENERS")
                        .asText())
                .isEqualTo("PLAINTEXT://" + configuration.kafka().bootstrap());
        JsonNode scrape = yaml("prometheus.yaml").at("/scrape_configs/0");
        assertThat(scrape.at("/static_configs/0/targets/0").asText()).isEqualTo("loratwin:" + configuration.port());
        assertThat(folder.resolve(
                        scrape.at("/authorization/credentials_file").asText().replace("/run/", "")))
                .hasContent(configuration.tokens().read());
    }
}
