package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A browser, and the server that each test starts. A test fails on an error in the console that it has not asked for. */
abstract class PageFixture {
    static Browser browser;

    WebServer server;

    @BeforeAll
    static void startBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void stop() {
        List<String> console = browser.console();
        browser.leave();
        browser.look(1280, 900, "light");
        server.close();
        assertThat(console).isEmpty();
    }
}
