package io.tandemsim.ets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;

/** Object models for tests, and the public ones in the folder beside the checkout. */
public final class Models {
    public static final String FACTORY = """
            name: factory
            time: {unit: minute, end: 480}
            entities:
              Wheel: {size: int}
              Frame: {serial: long, mass: double, painted: bool, colour: string, note: text}
            federates: {WPL: {model: a}, FPL: {external: {}}, BAL: {model: b}, Idle: {model: c}}
            links:
              - {from: WPL, to: BAL, entity: Wheel, entry: x, travel: 100}
              - {from: FPL, to: BAL, entity: Frame, entry: x}
              - {from: BAL, to: WPL, entity: Wheel, entry: x}
            """;

    private final Path folder;
    public final List<String> warnings = new ArrayList<>();

    public Models(Path folder) {
        this.folder = folder;
    }

    /** Other people's files, which are no part of the project. A test that needs them is skipped without them. */
    public static Path shared(String path) {
        Path file = Path.of("../../shared").resolve(path);
        assumeTrue(Files.exists(file), "skipped: the public object models and IEEE schemas are not in ../shared");
        return file;
    }

    public static Scenario scenario(String yaml) {
        return Scenario.of(Samples.yaml(yaml));
    }

    public Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ObjectModel read(String name, String text) {
        return ObjectModel.read(write(name, text.getBytes(UTF_8)), warnings::add);
    }

    public List<ObjectModel> soms(Scenario scenario) {
        EtsModels models = new EtsModels(scenario, false);
        return scenario.federates().values().stream()
                .map(federate -> read(federate.index() + ".som.xml", models.som(federate)))
                .toList();
    }

    /** Validates with the JDK alone, so that Tandem's own check is no part of the verdict. */
    public static void assertValid(String xml, String schema) {
        File file = shared("xsd/IEEE1516-" + schema + "-2010.xsd").toFile();
        assertThatCode(() -> SchemaFactory.newDefaultInstance()
                        .newSchema(file)
                        .newValidator()
                        .validate(new StreamSource(new StringReader(xml))))
                .doesNotThrowAnyException();
    }

    public static List<String> names(List<ObjectModel.ModelClass> classes) {
        return classes.stream().map(ObjectModel.ModelClass::name).toList();
    }
}
