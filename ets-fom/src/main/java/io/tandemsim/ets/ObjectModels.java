package io.tandemsim.ets;

import io.tandemsim.ets.internal.fom.EtsConformanceCheck;
import io.tandemsim.ets.internal.fom.EtsLeafClass;
import io.tandemsim.ets.internal.fom.ScenarioKeywords;
import io.tandemsim.ets.internal.merge.ModelMerger;
import io.tandemsim.ets.internal.merge.SomConsistencyCheck;
import io.tandemsim.ets.internal.omt.DifSchema;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.OmtElement;
import io.tandemsim.ets.internal.omt.SchemaValidator;
import io.tandemsim.ets.internal.omt.XmlWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Merges and checks HLA object models. A federation object model (FOM) describes a whole federation, and a simulation
 * object model (SOM) describes one federate.
 */
public final class ObjectModels {
    /**
     * The outcome of a merge.
     *
     * @param xml the FOM as 1516-2010 XML, unless there is an error among the findings
     */
    public record Merged(Optional<String> xml, List<Finding> findings) {}

    private ObjectModels() {}

    /** Composes a FOM from SOMs or FOM modules. The order of the models makes no difference. */
    public static Merged merge(List<ObjectModel> models, String name) {
        List<OmtDocument> documents = ObjectModel.documents(models);
        List<Finding> findings = new ArrayList<>();
        OmtElement tables = DifSchema.withDefaults(ModelMerger.merge(documents, findings), DifSchema.requiredTables());
        findings.addAll(SomConsistencyCheck.undefinedDataTypes(documents));
        findings.addAll(ScenarioKeywords.conflicts(documents));
        if (findings.stream().anyMatch(Finding::isError)) {
            return new Merged(Optional.empty(), List.copyOf(findings));
        }
        OmtElement fom = tables.plus(List.of(identification(documents, name)));
        return new Merged(Optional.of(XmlWriter.write(fom)), List.copyOf(findings));
    }

    /**
     * Checks that the SOMs are consistent with each other and with the FOM that the other models make up, and that
     * every model follows the Entity Transfer Specification (ETS).
     */
    public static List<Finding> check(List<ObjectModel> models) {
        List<OmtDocument> documents = ObjectModel.documents(models);
        List<Finding> findings = new ArrayList<>();
        ModelMerger.merge(documents, findings);
        // The merge warns only of what a merged FOM would leave out, which is no fault of the models.
        findings.removeIf(finding -> !finding.isError());
        findings.addAll(SomConsistencyCheck.undefinedDataTypes(documents));
        findings.addAll(ScenarioKeywords.conflicts(documents));
        findings.addAll(SomConsistencyCheck.check(documents));
        findings.addAll(EtsConformanceCheck.check(documents));
        return findings.stream().distinct().toList();
    }

    /** Whether any of the models has the classes of the Entity Transfer Specification. */
    public static boolean useEts(List<ObjectModel> models) {
        return ObjectModel.documents(models).stream()
                .anyMatch(model -> !EtsLeafClass.roots(model.root()).isEmpty());
    }

    /**
     * Warns of each place where a file departs from an XML schema. Neither the files nor the schema may refer to any
     * other file.
     *
     * @throws ScenarioException if the schema cannot be read
     */
    public static List<Finding> validate(List<Path> files, Path schema) {
        SchemaValidator validator = new SchemaValidator(schema);
        return files.stream().flatMap(file -> validator.validate(file).stream()).toList();
    }

    /**
     * The identification table of a merged FOM. It keeps the source models' terms of use, since their owners may
     * require that.
     */
    private static OmtElement identification(List<OmtDocument> models, String name) {
        List<OmtElement> sources = models.stream()
                .flatMap(model -> model.root().all("modelIdentification").stream())
                .toList();
        List<OmtElement> elements = new ArrayList<>(List.of(
                OmtElement.leaf("type", "FOM"),
                OmtElement.leaf("version", "1.0"),
                OmtElement.leaf("description", "Composed from the models under the references.")));
        String classification = String.join("; ", texts(sources, "securityClassification"));
        String limitation = String.join("\n\n", texts(sources, "copyright", "useLimitation"));
        Stream.of(
                        OmtElement.leaf("securityClassification", classification),
                        OmtElement.leaf("useLimitation", limitation))
                .filter(element -> !element.text().isEmpty())
                .forEach(elements::add);
        texts(sources, "releaseRestriction").forEach(text -> elements.add(OmtElement.leaf("releaseRestriction", text)));
        elements.addAll(ScenarioKeywords.merged(models));
        for (String source : texts(sources, "name")) {
            // The schema wants a URI here.
            String reference = source.replaceAll("[^\\p{L}\\p{N} ._()-]", " ");
            elements.add(OmtElement.of(
                    "reference",
                    OmtElement.leaf("type", "Composed From"),
                    OmtElement.leaf("identification", reference)));
        }
        return OmtElement.named("modelIdentification", name).plus(elements);
    }

    private static List<String> texts(List<OmtElement> sources, String... tags) {
        return sources.stream()
                .flatMap(source -> Stream.of(tags).flatMap(tag -> source.all(tag).stream()))
                .map(OmtElement::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }
}
