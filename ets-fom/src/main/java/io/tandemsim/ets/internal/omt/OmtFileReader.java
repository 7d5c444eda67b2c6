package io.tandemsim.ets.internal.omt;

import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.InputFiles;
import io.tandemsim.ets.internal.text.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads an object model file, and detects its format from its content: HLA 1.3 FED, or the XML of IEEE 1516-2000, 2010
 * or 2025.
 */
public final class OmtFileReader {
    private static final List<String> NAMED = List.of("objectClass", "interactionClass", "attribute", "parameter");

    private OmtFileReader() {}

    public static OmtDocument read(Path file, Consumer<String> warnings) {
        SourceFile source = SourceFile.of(file, warnings);
        return parse(text(source), source);
    }

    /** Reads a model that has come from elsewhere than a file. {@code name} stands for it in messages. */
    public static OmtDocument read(String name, byte[] content) {
        SourceFile source = new SourceFile(name, Path.of(""), warning -> {});
        return parse(XmlReader.decode(content, source), source);
    }

    private static OmtDocument parse(String text, SourceFile source) {
        OmtDocument model = isXml(text)
                ? fromXml(XmlReader.parse(text, source))
                : new OmtDocument(FedReader.parse(text, source).at(source.at(1)), "HLA 1.3");
        model.root().tree().forEach(element -> {
            if (NAMED.contains(element.tag()) && element.name().isEmpty()) {
                throw new ScenarioException(element.place(), "this " + element.tag() + " has no name");
            }
        });
        return model;
    }

    static String text(SourceFile source) {
        return XmlReader.decode(
                InputFiles.bytes(source.file(), cause -> new ScenarioException(source.at(0), cause)), source);
    }

    static boolean isXml(String text) {
        return text.stripLeading().startsWith("<");
    }

    private static OmtDocument fromXml(OmtElement root) {
        if (!root.tag().equals("objectModel")) {
            throw new ScenarioException(
                    root.place(),
                    "this is not an object model: its root is " + ErrorText.quote(root.tag()) + ", not 'objectModel'");
        }
        if (Omt2000Converter.isUsedBy(root)) {
            return new OmtDocument(Omt2000Converter.convert(root).map(DifSchema::withStandardCase), "IEEE 1516-2000");
        }
        boolean is2025 = root.attributes().values().stream().anyMatch(value -> value.contains("IEEE1516-202"));
        return new OmtDocument(root.map(DifSchema::withStandardCase), is2025 ? "IEEE 1516-2025" : "IEEE 1516-2010");
    }
}
