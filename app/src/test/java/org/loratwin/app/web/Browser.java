package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.loratwin.app.Programs;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which can resolve no name but localhost. */
public final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Held, since a logger that is collected forgets its level. It would warn of a DevTools version that we do not use. */
    private static final java.util.logging.Logger SELENIUM = java.util.logging.Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    public Browser() {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.require("chromedriver"))
                        .build(),
                options);
        look(1280, 900, "light");
    }

    /** Sets the window's size and the system's colour scheme. */
    void look(int width, int height, String scheme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    public void open(Object address) {
        driver.get(address.toString());
    }

    /** Leaves the page, so that it asks its server no more, and forgets its console. */
    void leave() {
        open("about:blank");
        console();
    }

    String address() {
        return driver.getCurrentUrl();
    }

    void reload() {
        driver.navigate().refresh();
    }

    void back() {
        driver.navigate().back();
    }

    /** Returns the visible text of each match, with its white space made plain. */
    public List<String> texts(String selector) {
        List<?> texts =
                (List<?>) run("return [...document.querySelectorAll(arguments[0])].map(e => e.innerText)", selector);
        return texts.stream()
                .map(text -> text.toString().replaceAll("[\\s\\u00a0]+", " ").strip())
                .toList();
    }

    String text(String selector) {
        return String.join(" ", texts(selector));
    }

    void awaitText(String selector, String... parts) {
        eventually(() -> assertThat(text(selector)).contains(parts));
    }

    void eventually(ThrowingRunnable check) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(check);
    }

    void click(String selector) {
        eventually(() -> driver.findElement(By.cssSelector(selector)).click());
    }

    void follow(String linkText) {
        eventually(() -> driver.findElement(By.partialLinkText(linkText)).click());
    }

    /** Replaces what a field holds. */
    void type(String field, CharSequence... keys) {
        eventually(() -> {
            WebElement input = driver.findElement(By.name(field));
            input.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
            input.sendKeys(keys);
        });
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void hover(String selector) {
        new Actions(driver)
                .moveToElement(driver.findElement(By.cssSelector(selector)))
                .perform();
    }

    /** Runs a script, and returns its result, or that of the promise it returns. */
    public Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** Returns the errors and warnings since the last call. */
    public List<String> console() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Presses Tab until the element with that text has the focus. */
    void tabTo(String text) {
        String focused = "return document.activeElement.innerText.replaceAll('\\u00a0', ' ').trim()";
        for (int presses = 0; presses < 60 && !text.equals(run(focused)); presses++) {
            press(Keys.TAB);
        }
        assertThat(run(focused)).isEqualTo(text);
    }

    /** Checks that the charts are drawn, that no name has become markup or figure nonsense, and that nothing overflows. */
    void assertTidy(String where) {
        eventually(() -> assertThat(texts("loss-chart canvas")).hasSameSizeAs(texts("loss-chart")));
        assertThat(texts("main img, main script")).isEmpty();
        assertThat(text("main")).as(where).doesNotContain("NaN", "undefined", "null", "[object", "false", "0 of 0");
        assertThat(
                        run(
                                "return [document.documentElement, ...document.querySelectorAll('.card')].filter(e => e.scrollWidth > e.clientWidth).length"))
                .as("boxes that overflow in " + where)
                .isEqualTo(0L);
    }

    /** Returns the whole page, also what lies below the window, as a PNG. */
    byte[] screenshot() {
        Map<String, Object> clip = Map.of(
                "x",
                0,
                "y",
                0,
                "scale",
                1,
                "width",
                run("return innerWidth"),
                "height",
                run("return document.documentElement.scrollHeight"));
        Map<String, Object> shot =
                driver.executeCdpCommand("Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", clip));
        return Base64.getDecoder().decode(String.valueOf(shot.get("data")));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
