package io.tandemsim.ets.internal.fom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import io.tandemsim.ets.Ets;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.internal.omt.DataTypeIndex;
import io.tandemsim.ets.internal.omt.OmtElement;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a scenario's FOM as an HTML page, laid out in the tables of the Object Model Template (OMT). */
public final class OmtPageWriter {
    private OmtPageWriter() {}

    public static String write(Scenario scenario, OmtElement fom) {
        List<Map<String, Object>> tables = new ArrayList<>(classTables(scenario, fom));
        tables.addAll(otherTables(fom));
        try (InputStream template = requireNonNull(OmtPageWriter.class.getResourceAsStream("omt.html"))) {
            return Mustache.compiler()
                    .compile(new String(template.readAllBytes(), UTF_8))
                    .execute(Map.of("name", scenario.name(), "tables", tables));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Map<String, Object>> classTables(Scenario scenario, OmtElement fom) {
        Map<String, OmtElement> classes = fom.classes("interactions", "interactionClass");

        return List.of(
                table("Identification", "Category|Information", identification(fom)),
                table(
                        "Who sends what",
                        "From|To|Entity|Interaction class",
                        scenario.links().stream()
                                .map(link -> List.of(
                                        link.from().name(),
                                        link.to().name(),
                                        link.entity().name(),
                                        String.join(".\u200b", Ets.classPath(link))))),
                table(
                        "Interaction class structure",
                        "Class|Sharing|Semantics",
                        classes.entrySet().stream()
                                .map(type -> List.of(
                                        "\u2003"
                                                        .repeat(type.getKey()
                                                                .replaceAll("[^.]", "")
                                                                .length())
                                                + type.getValue().name(),
                                        type.getValue().value("sharing"),
                                        type.getValue().value("semantics")))),
                table(
                        "Parameters",
                        "Interaction|Parameter|Datatype|Dimensions|Transportation|Order",
                        classes.values().stream()
                                .flatMap(type -> type.all("parameter").stream()
                                        .map(parameter -> List.of(
                                                type.name(),
                                                parameter.name(),
                                                parameter.value("dataType"),
                                                "NA",
                                                type.value("transportation"),
                                                type.value("order"))))));
    }

    private static List<Map<String, Object>> otherTables(OmtElement fom) {
        List<OmtElement> types = DataTypeIndex.definedBy(fom);
        return List.of(
                table(
                        "Fixed record datatypes",
                        "Record|Field|Datatype|Semantics",
                        types.stream()
                                .flatMap(type -> type.all("field").stream()
                                        .map(field -> List.of(
                                                field.equals(type.all("field").get(0)) ? type.name() : "",
                                                field.name(),
                                                field.value("dataType"),
                                                field.value("semantics"))))),
                table(
                        "Simple datatypes",
                        "Name|Representation|Semantics",
                        rows(fom.all("dataTypes", "simpleDataTypes"), "representation", "semantics")),
                table(
                        "Array datatypes",
                        "Name|Element|Cardinality|Semantics",
                        rows(fom.all("dataTypes", "arrayDataTypes"), "dataType", "cardinality", "semantics")),
                table(
                        "Time representation",
                        "Category|Datatype|Semantics",
                        rows(fom.all("time"), "dataType", "semantics")),
                table(
                        "User-supplied tags",
                        "Category|Datatype|Semantics",
                        rows(fom.all("tags"), "dataType", "semantics")),
                table(
                        "Synchronisation points",
                        "Label|Tag datatype|Semantics",
                        rows(fom.all("synchronizations"), "dataType", "semantics")),
                table("Transportation types", "Name|Reliable", rows(fom.all("transportations"), "reliable")),
                table(
                        "Switches",
                        "Switch|Setting",
                        within(fom.all("switches"))
                                .map(each -> List.of(
                                        each.tag(),
                                        String.join("", each.attributes().values())))));
    }

    private static Stream<List<String>> identification(OmtElement fom) {
        return within(fom.all("modelIdentification"))
                .map(entry -> entry.tag().equals("keyword")
                        ? List.of(entry.value("taxonomy"), entry.value("keywordValue"))
                        : List.of(entry.tag(), entry.text()));
    }

    /** A row for each entry of a table: its name, and then the named columns. */
    private static Stream<List<String>> rows(List<OmtElement> tables, String... columns) {
        return within(tables)
                .map(entry -> Stream.concat(
                                Stream.of(entry.name().isEmpty() ? entry.tag() : entry.name()),
                                Stream.of(columns).map(entry::value))
                        .toList());
    }

    private static Stream<OmtElement> within(List<OmtElement> tables) {
        return tables.stream().flatMap(table -> table.children().stream());
    }

    private static Map<String, Object> table(String title, String headings, Stream<List<String>> rows) {
        return Map.of(
                "title",
                title,
                "headings",
                List.of(headings.split("\\|", -1)),
                "rows",
                rows.map(cells -> Map.of("cells", cells)).toList());
    }
}
