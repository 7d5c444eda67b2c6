package io.tandemsim.ets;

import io.tandemsim.ets.internal.fom.FomBuilder;
import io.tandemsim.ets.internal.fom.OmtPageWriter;
import io.tandemsim.ets.internal.fom.ScenarioImporter;
import io.tandemsim.ets.internal.omt.FedWriter;
import io.tandemsim.ets.internal.omt.XmlWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Generates a scenario's federation object model (FOM) and its federates' simulation object models (SOMs), as the text
 * of files. They follow the Entity Transfer Specification (ETS). The same scenario always gives the same text.
 */
public final class EtsModels {
    private final Scenario scenario;
    private final FomBuilder builder;
    private final boolean monitored;

    /**
     * Models for entity transfer only. {@code monitored} says whether a monitor takes part: a federate that watches
     * every transfer.
     */
    public EtsModels(Scenario scenario, boolean monitored) {
        this(scenario, monitored, federate -> List.of());
    }

    /**
     * Models that also have an interaction class for each piece of shared state. {@code shares} gives the state that a
     * federate uses.
     */
    public EtsModels(Scenario scenario, boolean monitored, Function<Federate, List<Shared>> shares) {
        this.scenario = scenario;
        this.builder = new FomBuilder(scenario, shares);
        this.monitored = monitored;
    }

    /**
     * Writes a first draft of a scenario from an ETS FOM, or from its modules. The scenario's federates are all
     * {@code external}.
     *
     * @return the scenario as YAML
     * @throws ScenarioException if the models do not follow ETS, or use a datatype that entities cannot have
     */
    public static String scenarioFrom(List<ObjectModel> models, Consumer<String> warnings) {
        ObjectModels.check(models).stream().filter(Finding::isError).findFirst().ifPresent(finding -> {
            throw new ScenarioException(finding.place(), finding.message() + ". 'tandem fom check' lists every fault");
        });
        return new ScenarioImporter(ObjectModel.documents(models), warnings).yaml();
    }

    /** The FOM, as IEEE 1516-2010 XML. */
    public String fom() {
        return XmlWriter.write(builder.fom(monitored));
    }

    /** A federate's SOM, as IEEE 1516-2010 XML. */
    public String som(Federate federate) {
        return XmlWriter.write(builder.som(federate));
    }

    /** The SOM of a monitor. */
    public String monitorSom() {
        return XmlWriter.write(builder.monitorSom());
    }

    /** The FOM, as an HLA 1.3 FED file. */
    public String fed() {
        return FedWriter.write(builder.fom(monitored));
    }

    /** The FOM's tables, as an HTML page that needs no other file. */
    public String page() {
        return OmtPageWriter.write(scenario, builder.fom(monitored));
    }
}
