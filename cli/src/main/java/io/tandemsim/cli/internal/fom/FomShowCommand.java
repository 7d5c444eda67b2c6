package io.tandemsim.cli.internal.fom;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.text.Json;
import io.tandemsim.cli.internal.text.TextTable;
import io.tandemsim.ets.ObjectModel;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem fom show}. */
@Command(
        name = "show",
        sortOptions = false,
        description = "Show the classes and datatypes of object models.",
        footer = {"%nExample:", "  tandem fom show FOM.xml --json"})
final class FomShowCommand extends Subcommand {
    @Option(names = "--json", description = "Print JSON, with the classes of all the files together.")
    boolean json;

    @Mixin
    ObjectModelFiles input = new ObjectModelFiles();

    @Override
    public Integer call() throws IOException {
        List<ObjectModel> models = input.read(this::warn);
        if (json) {
            printJson(models);
            return ExitStatus.DONE;
        }
        for (int i = 0; i < models.size(); i++) {
            ObjectModel model = models.get(i);
            out().println((i == 0 ? "" : System.lineSeparator()) + input.files.get(i) + ": " + model.format()
                    + (model.isSom() ? " SOM" : " FOM") + (model.name().isEmpty() ? "" : ", " + model.name()));
            print("Object class", model.objectClasses());
            print("Interaction class", model.interactionClasses());
            TextTable types = new TextTable("<Datatype", "<Kind", "<Definition");
            model.dataTypes().forEach(type -> types.add(type.name(), type.kind(), type.definition()));
            types.print(out());
        }
        return ExitStatus.DONE;
    }

    private void print(String heading, List<ObjectModel.ModelClass> classes) {
        TextTable table = new TextTable("<" + heading, "<Sharing or datatype");
        for (ObjectModel.ModelClass type : classes) {
            String indent = "  ".repeat(type.name().replaceAll("[^.]", "").length());
            table.add(indent + type.name().substring(type.name().lastIndexOf('.') + 1), type.sharing());
            type.members().forEach((name, dataType) -> table.add(indent + "  ." + name, dataType));
        }
        table.print(out());
    }

    private void printJson(List<ObjectModel> models) throws IOException {
        try (JsonGenerator writer = Json.writer(out())) {
            writer.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            writer.writeStartObject();
            writeNames(
                    writer,
                    "objectClasses",
                    models.stream()
                            .flatMap(model -> model.objectClasses().stream())
                            .map(ObjectModel.ModelClass::name));
            writeNames(
                    writer,
                    "interactionClasses",
                    models.stream()
                            .flatMap(model -> model.interactionClasses().stream())
                            .map(ObjectModel.ModelClass::name));
            writeNames(
                    writer,
                    "dataTypes",
                    models.stream().flatMap(model -> model.dataTypes().stream()).map(ObjectModel.DataType::name));
            writer.writeEndObject();
        }
        out().println();
    }

    private static void writeNames(JsonGenerator writer, String field, Stream<String> names) throws IOException {
        writer.writeArrayFieldStart(field);
        for (String name : names.distinct().toList()) {
            writer.writeString(name);
        }
        writer.writeEndArray();
    }
}
