package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** The report in a real browser. */
class ReportIT {
    /** Counts the pixels of a chart that have the first series' colour. */
    private static final String INK = """
        const canvas = arguments[0];
        const data = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
        return data.filter((red, i) => i % 4 === 0 && red < 20 && data[i + 2] > 160 && data[i + 3] > 100).length;
        """;

    /** Keeps every text that is drawn on a chart. */
    private static final String KEEP_LABELS = """
    const labels = [];
    const fillText = CanvasRenderingContext2D.prototype.fillText;
    CanvasRenderingContext2D.prototype.fillText = function (...call) { labels.push(call[0]); fillText.apply(this, call); };
    """;

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser() {
        Optional<File> chromium = onPath("chromium");
        Optional<File> driver = onPath("chromedriver");
        Needs.that(chromium.isPresent() && driver.isPresent(), "chromium and chromedriver on the PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--window-size=1100,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
    }

    @AfterAll
    static void quitBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void itDrawsTheFederationAndItsChartsFromOneSmallFile() throws IOException {
        open(scenario("bicycle-factory"), "--end", 2_000_000, "--event-cost", "2us");

        assertThat(texts("svg g text")).containsExactly("WPL", "FPL", "BAL");
        assertThat(texts("svg .flow")).anyMatch(label -> label.endsWith("Frame, lookahead 125"));
        // Two wheels make a bicycle, and the lathe makes one every 20 without a pause. It just keeps up with its
        // source.
        assertThat(texts(".tiles strong")).contains("36.0 a day", "WPL.lathe", "None");
        assertThat(browser.findElements(By.tagName("canvas")))
                .hasSize(3)
                .allSatisfy(canvas ->
                        assertThat((Long) browser.executeScript(INK, canvas)).isGreaterThan(50));
        assertThat(texts("th")).contains("Busy", "Lookahead", "In its package");
        assertThat(String.join(" ", texts("p")))
                .containsPattern("held (the others|another) back")
                .contains("More lookahead would");
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(100_000);
    }

    @Test
    void aSweepsReportPlotsEachFigureWithItsIntervals() throws IOException {
        Invocation.tandem(
                        "sweep",
                        Studies.shop(folder),
                        "--replications=5",
                        "--vary=links.0.travel=30,20,10",
                        "--figure=Store.shelf.time_in_system.mean",
                        "--out",
                        folder)
                .succeeds();

        browser.get(folder.resolve("report.html").toUri().toString());

        assertThat(texts("figcaption")).containsExactly("Mean", "Difference from what-if 1");
        assertThat(browser.findElements(By.tagName("canvas")))
                .hasSize(2)
                .allSatisfy(canvas ->
                        assertThat((Long) browser.executeScript(INK, canvas)).isGreaterThan(100));
    }

    @Test
    void chartsShowTheCalendarAndTheWarmUpAndThePageFitsAPhone() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), """
time: {unit: hour, start: 2026-03-30 06:00, end: 96, warmup: 24}
entities: {Job: {}}
federates: {F: {model: {in: {type: source, entity: Job, every: 1, to: s}, s: {type: station, time: 2, to: out}, out: {type: sink}}}}
""");
        browser.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Pacific/Auckland"));
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", true));
        browser.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", KEEP_LABELS));
        try {
            open(file);

            assertThat((String) browser.executeScript("return labels.join('|')"))
                    .contains("|31 Mar|", "|3 Apr|", "warm-up")
                    .doesNotContain("29 Mar", "4 Apr");
            assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                    .isEqualTo(360L);
        } finally {
            browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void aPackagesOwnSeriesAreDrawnWhateverTheirValues() throws IOException {
        open(Files.writeString(folder.resolve("s.yaml"), ReportingPackage.scenario("awkward")), "--replications", 2);

        assertThat(texts("figcaption")).containsExactly("Shop.bank: balance", "Shop.bank: huge", "Shop.bank: tiny");
        assertThat(browser.findElements(By.tagName("canvas")))
                .hasSize(3)
                .allSatisfy(canvas ->
                        assertThat((Long) browser.executeScript(INK, canvas)).isGreaterThan(50));
        assertThat(texts("td")).contains(ReportingPackage.MARKUP);
    }

    @Test
    void namesStayText() throws IOException {
        String name = "</script><img src=x onerror=alert(1)>\"'&amp;{{x}}";
        open(
                Files.writeString(folder.resolve("s.yaml"), """
        name: NAME
        time: {end: 99, unit: NAME}
        entities: {NAME: {}}
        federates:
          A: {model: {in: {type: source, entity: NAME, every: 1, to: NAME}}}
          NAME: {model: {NAME: {type: station, time: 2, capacity: 3, to: out}, out: {type: sink}}}
        links: [{from: A, to: NAME, entity: NAME, entry: NAME}]
        """.replace("NAME", "'" + name.replace("'", "''") + "'")),
                "--replications",
                2);

        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        assertThat(texts("h1")).containsExactly(name);
        assertThat(texts("td")).contains(name);
        assertThat(texts(".u-label")).contains(name + "." + name);
    }

    @Test
    void aBenchmarksPlotsAreDrawnToo() {
        tandem("bench", "cspe", "--quick", "--topology", "pipeline", "--transport", "threads", "--out", folder)
                .succeeds();
        show();

        assertThat(browser.findElements(By.tagName("canvas")))
                .hasSize(2)
                .allSatisfy(canvas ->
                        assertThat((Long) browser.executeScript(INK, canvas)).isGreaterThan(50));
        assertThat(texts(".u-label")).contains("sequential", "threads ner");
    }

    private void open(Path scenario, Object... options) {
        tandem("run", scenario, "--out", folder, List.of(options)).succeeds();
        show();
    }

    private void show() {
        browser.get(folder.resolve("report.html").toUri().toString());
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE));
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(place -> new File(place, program))
                .filter(File::canExecute)
                .findFirst();
    }
}
