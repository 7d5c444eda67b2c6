package io.tandemsim.cli.internal.fedpro;

import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.omt.OmtElement;
import io.tandemsim.ets.internal.omt.OmtFileReader;
import io.tandemsim.rti.internal.objects.FomModule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the FOM modules that federates send, in any format that {@code tandem fom} reads. */
public final class FomModuleReader implements FomModule.Reader {
    @Override
    public FomModule read(String source, byte[] content) {
        try {
            OmtElement root = OmtFileReader.read(source, content).root();
            return new FomModule(
                    source,
                    classes(root.classes("objects", "objectClass"), "attribute"),
                    classes(root.classes("interactions", "interactionClass"), "parameter"),
                    // The protocol carries a bound in 32 bits. A dimension that has none gets the largest.
                    numbers(root.all("dimensions", "dimension"), "upperBound", Integer.MAX_VALUE, Number::longValue),
                    numbers(root.all("updateRates", "updateRate"), "rate", 0, Number::doubleValue),
                    switches(root));
        } catch (ScenarioException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static List<FomModule.ClassDefinition> classes(Map<String, OmtElement> classes, String memberTag) {
        List<FomModule.ClassDefinition> definitions = new ArrayList<>();
        classes.forEach((name, type) -> definitions.add(new FomModule.ClassDefinition(
                definition(name, type),
                type.all(memberTag).stream()
                        .map(member -> definition(member.name(), member))
                        .toList())));
        return definitions;
    }

    private static FomModule.Definition definition(String name, OmtElement element) {
        return new FomModule.Definition(
                name,
                said(element.value("dataType")),
                said(element.value("order")),
                said(element.value("transportation")),
                element.all("dimensions", "dimension").stream()
                        .map(OmtElement::text)
                        .toList());
    }

    /** A value, or an empty text in place of "not applicable". */
    private static String said(String value) {
        return value.equals("NA") ? "" : value;
    }

    private static <T> Map<String, T> numbers(
            List<OmtElement> rows, String tag, int otherwise, Function<Number, T> convert) {
        Map<String, T> numbers = new LinkedHashMap<>();
        for (OmtElement row : rows) {
            String text = said(row.value(tag));
            try {
                numbers.put(row.name(), convert.apply(text.isEmpty() ? otherwise : Double.parseDouble(text)));
            } catch (NumberFormatException e) {
                throw new ScenarioException(
                        row.place(), "the " + tag + " of " + row.name() + " must be a number, not '" + text + "'", e);
            }
        }
        return numbers;
    }

    private static Map<String, String> switches(OmtElement root) {
        Map<String, String> switches = new HashMap<>();
        for (OmtElement table : root.all("switches")) {
            for (OmtElement row : table.children()) {
                String enabled = row.attributes().getOrDefault("isEnabled", "");
                switches.put(
                        row.tag(),
                        row.attributes().getOrDefault("resignAction", Boolean.toString(enabled.matches("(?i)true|1"))));
            }
        }
        return switches;
    }
}
