package io.tandemsim.ets;

import io.tandemsim.ets.internal.fom.EtsLeaf;
import io.tandemsim.ets.internal.fom.EtsRules;
import io.tandemsim.ets.internal.fom.ScenarioFacts;
import io.tandemsim.ets.internal.merge.ModelFit;
import io.tandemsim.ets.internal.merge.ModelMerge;
import io.tandemsim.ets.internal.omt.Dif;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.Part;
import io.tandemsim.ets.internal.omt.SchemaCheck;
import io.tandemsim.ets.internal.omt.XmlWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What can be done with several object models together. */
public final class ObjectModels {
    /**
     * The outcome of a merge.
     *
     * @param xml the FOM as 1516-2010 XML, unless there is an error among the findings
     */
    public record Merged(Optional<String> xml, List<Finding> findings) {}

    private ObjectModels() {}

    /** Composes a FOM from SOMs or modules. Their order makes no difference. */
    public static Merged merge(List<ObjectModel> models, String name) {
        List<OmtDocument> documents = ObjectModel.documents(models);
        List<Finding> findings = new ArrayList<>();
        Part tables = Dif.completed(ModelMerge.of(documents, findings), Dif.skeleton());
        findings.addAll(ModelFit.undefinedNames(documents));
        findings.addAll(ScenarioFacts.conflicts(documents));
        if (findings.stream().anyMatch(Finding::isError)) {
            return new Merged(Optional.empty(), List.copyOf(findings));
        }
        Part fom = tables.plus(List.of(identification(documents, name)));
        return new Merged(Optional.of(XmlWriter.write(fom)), List.copyOf(findings));
    }

    /** Checks that SOMs fit each other, that they fit the FOM that the other models make up, and that all follow ETS. */
    public static List<Finding> check(List<ObjectModel> models) {
        List<OmtDocument> documents = ObjectModel.documents(models);
        List<Finding> findings = new ArrayList<>();
        ModelMerge.of(documents, findings);
        // What a merge would leave out is no fault of the models.
        findings.removeIf(finding -> !finding.isError());
        findings.addAll(ModelFit.undefinedNames(documents));
        findings.addAll(ScenarioFacts.conflicts(documents));
        findings.addAll(ModelFit.of(documents));
        findings.addAll(EtsRules.check(documents));
        return findings.stream().distinct().toList();
    }

    /** Whether any of the models has the classes of the Entity Transfer Specification. */
    public static boolean useEts(List<ObjectModel> models) {
        return ObjectModel.documents(models).stream()
                .anyMatch(model -> !EtsLeaf.roots(model.root()).isEmpty());
    }

    /**
     * Warns of each place where a file departs from an XML schema. Neither may refer to any other file.
     *
     * @throws ScenarioException if the schema cannot be read
     */
    public static List<Finding> validate(List<Path> files, Path schema) {
        SchemaCheck check = new SchemaCheck(schema);
        return files.stream().flatMap(file -> check.of(file).stream()).toList();
    }

    /** The sources' terms of use carry over, since their owners may require it. */
    private static Part identification(List<OmtDocument> models, String name) {
        List<Part> sources = models.stream()
                .flatMap(model -> model.root().all("modelIdentification").stream())
                .toList();
        List<Part> parts = new ArrayList<>(List.of(
                Part.leaf("type", "FOM"),
                Part.leaf("version", "1.0"),
                Part.leaf("description", "Composed from the models under the references.")));
        String classification = String.join("; ", texts(sources, "securityClassification"));
        String limitation = String.join("\n\n", texts(sources, "copyright", "useLimitation"));
        Stream.of(Part.leaf("securityClassification", classification), Part.leaf("useLimitation", limitation))
                .filter(part -> !part.text().isEmpty())
                .forEach(parts::add);
        texts(sources, "releaseRestriction").forEach(text -> parts.add(Part.leaf("releaseRestriction", text)));
        parts.addAll(ScenarioFacts.shared(models));
        for (String source : texts(sources, "name")) {
            // The schema wants a URI here.
            String reference = source.replaceAll("[^\\p{L}\\p{N} ._()-]", " ");
            parts.add(Part.of("reference", Part.leaf("type", "Composed From"), Part.leaf("identification", reference)));
        }
        return Part.named("modelIdentification", name).plus(parts);
    }

    private static List<String> texts(List<Part> sources, String... tags) {
        return sources.stream()
                .flatMap(source -> Stream.of(tags).flatMap(tag -> source.all(tag).stream()))
                .map(Part::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }
}
