package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.CHECKOUT;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of the manual: a reader can start on any page, follow any link, and find every page from the README. */
class DocsTest {
    /** Each abbreviation, with a pattern for the words that it stands for. */
    private static final Map<String, String> ABBREVIATIONS = Map.ofEntries(
            entry("HLA", "High Level Architecture"),
            entry("RTI", "run-time infrastructure"),
            entry("FOM", "federation object model"),
            entry("SOM", "simulation object model"),
            entry("OMT", "Object Model Template"),
            entry("ETS", "Entity Transfer Specification"),
            entry("CSP", "commercial off-the-shelf simulation package"),
            entry("CSPE", "(CSP|simulation package) emulator"),
            entry("IRM", "interoperability reference model"),
            entry("NER", "next event request"),
            entry("TAR", "time advance request"),
            entry("CMB", "Chandy-Misra-Bryant( null message)?"),
            entry("GALT", "greatest available logical time"),
            entry("DTSS", "distributed time-stepped simulation"));

    private static final Pattern LINK = Pattern.compile("\\]\\(([^)\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    /** The Markdown files at the root and under docs, relative to the checkout. */
    static List<Path> pages() throws IOException {
        try (Stream<Path> root = Files.list(CHECKOUT);
                Stream<Path> docs = Files.walk(CHECKOUT.resolve("docs"))) {
            return Stream.concat(root, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(CHECKOUT::relativize)
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachAbbreviationIsSpeltOutAtItsFirstUse(Path page) throws IOException {
        assertThat(unexplained(read(page)))
                .as("%s must first use each of these as in 'run-time infrastructure (RTI)'", page)
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyRelativeLinkLeadsToAFileAndHeading(Path page) throws IOException {
        assertThat(brokenLinks(page, read(page))).as("broken links in %s", page).isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        Path readme = Path.of("README.md");
        String table = read(readme).split("## Documentation", 2)[1];

        assertThat(links(table).stream().map(Path::of))
                .containsAll(
                        pages().stream().filter(page -> !page.equals(readme)).toList());
    }

    @Test
    void theGlossaryHasEveryAbbreviation() throws IOException {
        String glossary = read(Path.of("docs/glossary.md"));

        assertThat(ABBREVIATIONS.keySet())
                .allSatisfy(abbreviation -> assertThat(glossary).contains("(" + abbreviation + ") |"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    The run-time infrastructure (RTI) grants time. The RTI waits. |
                    Two [*federation object models*](a.md) (FOMs).                |
                    It uses NER (next event request).                             |
                    Set `RTI` or RTI_HOME, or use CERTI.                          |
                    The RTI is the run-time infrastructure (RTI).                 | RTI
                    Write the SOMs.                                               | SOM
                    A next event request (TAR).                                   | TAR
                    """)
    void theRuleForAbbreviationsTellsGoodFromBad(String text, String fault) {
        assertThat(unexplained(text)).isEqualTo(Stream.ofNullable(fault).toList());
    }

    @Test
    void theRuleForLinksTellsGoodFromBad() throws IOException {
        String text = "[a](time.md#ner-tar-or-cmb) [b](time.md#no-heading) [c](no-page.md) [d](#grants) [e](#nor-this)"
                + " [f](https://example.org/)";

        assertThat(brokenLinks(Path.of("docs/time.md"), text))
                .containsExactly("time.md#no-heading", "no-page.md", "#nor-this");
    }

    /** The abbreviations whose first use, outside code, is neither "words (ABBREVIATION)" nor "ABBREVIATION (words)". */
    private static List<String> unexplained(String markdown) {
        String prose = LINK.matcher(withoutCode(markdown))
                .replaceAll("")
                .replaceAll("[\\[*]", "")
                .replaceAll("\\s+", " ");
        List<String> faults = new ArrayList<>();
        ABBREVIATIONS.forEach((abbreviation, words) -> {
            Matcher use = Pattern.compile("\\b" + abbreviation + "s?\\b").matcher(prose);
            if (use.find()
                    && !prose.substring(0, use.start()).matches("(?i).*" + words + "s? \\(")
                    && !prose.substring(use.end()).matches("(?i) \\(" + words + "s?\\).*")) {
                faults.add(abbreviation);
            }
        });
        return faults.stream().sorted().toList();
    }

    private static List<String> brokenLinks(Path page, String markdown) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : links(markdown)) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            if (!Files.exists(CHECKOUT.resolve(target))
                    || (parts.length == 2 && !anchors(read(target)).contains(parts[1]))) {
                broken.add(link);
            }
        }
        return broken;
    }

    /** The targets of the relative links and images. */
    private static List<String> links(String markdown) {
        return LINK.matcher(withoutCode(markdown))
                .results()
                .map(link -> link.group(1))
                .filter(target -> !target.matches("[a-z]+:.*"))
                .toList();
    }

    /** The anchors as GitHub makes them: lower case, hyphens for spaces, no punctuation, and a number on a repeat. */
    private static Set<String> anchors(String markdown) {
        Set<String> anchors = new HashSet<>();
        Matcher heading = HEADING.matcher(withoutCodeBlocks(markdown));
        while (heading.find()) {
            String anchor = heading.group(1)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-');
            String distinct = anchor;
            for (int repeat = 1; !anchors.add(distinct); repeat++) {
                distinct = anchor + "-" + repeat;
            }
        }
        return anchors;
    }

    private static String withoutCode(String markdown) {
        return withoutCodeBlocks(markdown).replaceAll("`[^`]*`", "code");
    }

    private static String withoutCodeBlocks(String markdown) {
        return markdown.replaceAll("(?s)```.*?```", "");
    }

    private static String read(Path page) throws IOException {
        return Files.readString(CHECKOUT.resolve(page));
    }
}
