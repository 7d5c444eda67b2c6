package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.CHECKOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md as a reader does. It skips only the installation, which {@link LauncherIT} covers.
 *
 * <p>A {@code yaml} block is saved under the name that the sentence before it gives. Each line of an {@code sh} block is run.
 * A {@code text} block is all that the last command prints, except that a line {@code ...} stands for any lines, and that
 * real times may differ.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the tutorial's commands are for a Unix shell")
class TutorialIT {
    private static final Pattern BLOCK =
            Pattern.compile("(?:Save this as `(?<file>[^`]+)`:\\s+)?```(?<kind>\\w*)\n(?<body>.*?)```", Pattern.DOTALL);
    private static final int SECONDS = 90;

    private record Quotation(String process, String text) {}

    @TempDir
    Path folder;

    @TempDir
    Path logs;

    private Processes processes;
    private final List<String> started = new ArrayList<>();
    private final List<Quotation> quotations = new ArrayList<>();
    private String rtiAddress = "";

    @BeforeEach
    void keepOutputApart() {
        processes = new Processes(logs);
    }

    @AfterEach
    void endWhatIsLeft() {
        processes.close();
    }

    @Test
    void everyCommandSucceedsAndPrintsWhatThePageQuotes() throws Exception {
        String page = Files.readString(CHECKOUT.resolve("docs/tutorial.md")).replace("\r\n", "\n");
        Matcher block = BLOCK.matcher(page.replaceFirst("(?s)## Install\n.*?\n## ", ""));
        while (block.find()) {
            follow(block);
        }

        for (String name : started) {
            processes.assertEnds(name, 0, SECONDS);
        }
        assertThat(quotations).isNotEmpty().hasSize(page.split("```text\n").length - 1);
        for (Quotation quotation : quotations) {
            assertThat(withoutRealTimes(processes.output(quotation.process()))).matches(pattern(quotation.text()));
        }
        assertThat(folder.resolve("results/factory/report.html"))
                .content()
                .contains("0.134", "Mill.cutter", "Over time, and spread", "Where the wall time went");
        assertThat(Invocation.filesIn(folder.resolve("shop")))
                .as("all that the partner was given")
                .containsExactly("Shop.credentials", "factory.yaml", "shop.yaml");
    }

    private void follow(Matcher block) throws Exception {
        String body = block.group("body");
        switch (block.group("kind")) {
            case "yaml" -> {
                assertThat(block.group("file"))
                        .as("'Save this as `FILE`:' before%n%s", body)
                        .isNotNull();
                Files.writeString(folder.resolve(block.group("file")), body);
            }
            case "sh" -> {
                for (String command : body.lines().toList()) {
                    run(command);
                }
            }
            case "text" -> quotations.add(new Quotation(started.get(started.size() - 1), body));
            default -> fail("a block must be marked yaml, sh or text:%n%s", body);
        }
    }

    /** The RTI and the partners are left running side by side, on a free port of loopback whatever the page says. */
    private void run(String command) throws Exception {
        if (command.startsWith("tandem rti ")) {
            String name = start(withValue(command, "--listen", "127.0.0.1:0"));
            processes.awaitOutput(name, "waiting for");
            rtiAddress = processes.output(name).replaceFirst("(?s).*listening on (\\S+).*", "$1");
        } else if (command.startsWith("tandem join ")) {
            assertThat(rtiAddress).as("the RTI's address").startsWith("127.0.0.1:");
            start(withValue(command, "--connect", rtiAddress));
        } else {
            processes.assertEnds(start(command), 0, SECONDS);
        }
    }

    /** Each {@code exec} hands the process on, so ending it ends the command itself. */
    private String start(String command) throws IOException {
        String name = "command-" + started.size();
        processes.start(
                name,
                "env",
                "PATH=" + CHECKOUT.resolve("cli/bin") + ":" + System.getenv("PATH"),
                "JAVA_HOME=" + System.getProperty("java.home"),
                "TANDEM_JAVA_OPTS=-XX:TieredStopAtLevel=1",
                "LC_ALL=C.UTF-8",
                "sh",
                "-c",
                "cd \"$0\" && exec " + command,
                folder);
        started.add(name);
        return name;
    }

    private static String withValue(String command, String option, String value) {
        assertThat(command).contains(option + " ");
        return command.replaceFirst(option + " \\S+", option + " " + value);
    }

    private static String pattern(String quoted) {
        return withoutRealTimes(quoted)
                .lines()
                .map(line -> line.equals("...") ? "(?:.*\n)*" : Pattern.quote(line) + "\n")
                .collect(Collectors.joining());
    }

    private static String withoutRealTimes(String text) {
        return text.replaceAll("events in [\\d.]+ s", "events in some time");
    }
}
