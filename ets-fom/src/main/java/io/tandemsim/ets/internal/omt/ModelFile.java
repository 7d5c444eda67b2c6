package io.tandemsim.ets.internal.omt;

import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.InputFiles;
import io.tandemsim.ets.internal.text.Origin;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Opens an object model's file, and tells its dialect from what is in it. */
public final class ModelFile {
    private static final List<String> NAMED = List.of("objectClass", "interactionClass", "attribute", "parameter");

    private ModelFile() {}

    public static OmtDocument read(Path file, Consumer<String> warnings) {
        Origin origin = Origin.of(file, warnings);
        String text = text(origin);
        OmtDocument model = isXml(text)
                ? fromXml(XmlReader.parse(text, origin))
                : new OmtDocument(FedReader.parse(text, origin).at(origin.at(1)), "HLA 1.3");
        model.root().tree().forEach(part -> {
            if (NAMED.contains(part.tag()) && part.name().isEmpty()) {
                throw new ScenarioException(part.place(), "this " + part.tag() + " has no name");
            }
        });
        return model;
    }

    static String text(Origin origin) {
        return XmlReader.decode(
                InputFiles.bytes(origin.file(), cause -> new ScenarioException(origin.at(0), cause)), origin);
    }

    static boolean isXml(String text) {
        return text.stripLeading().startsWith("<");
    }

    private static OmtDocument fromXml(Part root) {
        if (!root.tag().equals("objectModel")) {
            throw new ScenarioException(
                    root.place(),
                    "this is not an object model: its root is " + ErrorText.quote(root.tag()) + ", not 'objectModel'");
        }
        if (Omt2000.isUsedBy(root)) {
            return new OmtDocument(Omt2000.recast(root).map(Dif::respelt), "IEEE 1516-2000");
        }
        boolean newest = root.attributes().values().stream().anyMatch(value -> value.contains("IEEE1516-202"));
        return new OmtDocument(root.map(Dif::respelt), newest ? "IEEE 1516-2025" : "IEEE 1516-2010");
    }
}
