package io.tandemsim.ets;

import io.tandemsim.ets.internal.omt.DataTypeIndex;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.OmtElement;
import io.tandemsim.ets.internal.omt.OmtFileReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** An HLA object model: a federation object model (FOM), a simulation object model (SOM), or a module of either. */
public final class ObjectModel {
    /**
     * An object class or an interaction class.
     *
     * @param name its full name, with dots, from the root down
     * @param sharing such as {@code Publish}; empty if the model gives no sharing
     * @param members the datatype of each of its own attributes or parameters, by name and in the file's order
     */
    public record ModelClass(String name, String sharing, Map<String, String> members) {}

    /**
     * A datatype.
     *
     * @param kind such as "fixed record"
     * @param definition what it is made of, for people to read
     */
    public record DataType(String name, String kind, String definition) {}

    private final OmtDocument document;

    private ObjectModel(OmtDocument document) {
        this.document = document;
    }

    /**
     * Reads the XML of IEEE 1516-2000, 2010 or 2025, or the FED file of HLA 1.3. No other file is opened.
     *
     * @throws ScenarioException if the file is in none of these formats
     */
    public static ObjectModel read(Path file, Consumer<String> warnings) {
        return new ObjectModel(OmtFileReader.read(file, warnings));
    }

    /** The model's own name, which may be empty. */
    public String name() {
        return document.name();
    }

    /** Whether the model is a SOM, which describes one federate and not a federation or a module. */
    public boolean isSom() {
        return document.isSom();
    }

    /** The standard that the file was written to, such as "IEEE 1516-2010". */
    public String format() {
        return document.format();
    }

    /** The object classes, each before its subclasses. */
    public List<ModelClass> objectClasses() {
        return classes(document.root().classes("objects", "objectClass"), "attribute");
    }

    /** The interaction classes, each before its subclasses. */
    public List<ModelClass> interactionClasses() {
        return classes(document.root().classes("interactions", "interactionClass"), "parameter");
    }

    public List<DataType> dataTypes() {
        return DataTypeIndex.definedBy(document.root()).stream()
                .map(type -> new DataType(type.name(), DataTypeIndex.kind(type), DataTypeIndex.definition(type)))
                .toList();
    }

    static List<OmtDocument> documents(List<ObjectModel> models) {
        return models.stream().map(model -> model.document).toList();
    }

    private static List<ModelClass> classes(Map<String, OmtElement> classes, String memberTag) {
        List<ModelClass> list = new ArrayList<>();
        classes.forEach((name, type) -> {
            Map<String, String> members = new LinkedHashMap<>();
            type.all(memberTag).forEach(member -> members.put(member.name(), member.value("dataType")));
            list.add(new ModelClass(name, type.value("sharing"), Collections.unmodifiableMap(members)));
        });
        return List.copyOf(list);
    }
}
