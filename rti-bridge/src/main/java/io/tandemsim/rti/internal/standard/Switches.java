package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.Fom;
import java.util.EnumSet;
import java.util.Set;

/** One federate's switches, which start as the FOM sets them. */
public final class Switches {
    /** The standard's switches, each with its tag in a FOM. */
    public enum Name {
        OBJECT_CLASS_RELEVANCE("objectClassRelevanceAdvisory", true),
        ATTRIBUTE_RELEVANCE("attributeRelevanceAdvisory", true),
        ATTRIBUTE_SCOPE("attributeScopeAdvisory", true),
        INTERACTION_RELEVANCE("interactionRelevanceAdvisory", true),
        AUTO_PROVIDE("autoProvide", true),
        /** Tandem has no regions, so there are never any to convey. */
        CONVEY_REGIONS("conveyRegionDesignatorSets", true),
        SERVICE_REPORTING("serviceReporting", false),
        EXCEPTION_REPORTING("exceptionReporting", false),
        REPORTS_TO_FILE("sendServiceReportsToFile", false),
        DELAY_SUBSCRIPTION_EVALUATION("delaySubscriptionEvaluation", false),
        RELAXED_REGIONS("allowRelaxedDDM", false);

        private final String tag;
        private final boolean served;

        Name(String tag, boolean served) {
            this.tag = tag;
            this.served = served;
        }
    }

    private final Federate federate;
    private final Set<Name> on = EnumSet.noneOf(Name.class);
    private ResignAction automaticResign;

    Switches(Federate federate, Fom fom) {
        this.federate = federate;
        this.automaticResign = ResignAction.inFom(fom.switchValue("automaticResignAction"));
        for (Name name : Name.values()) {
            if (name.served && fom.switchValue(name.tag).equals("true")) {
                on.add(name);
            }
        }
    }

    public boolean isOn(Name name) {
        return on.contains(name);
    }

    public void set(Name name, boolean enabled) {
        if (enabled && !name.served) {
            throw ServiceException.internalError("Tandem does not support the switch " + name.tag);
        }
        if (enabled ? on.add(name) : on.remove(name)) {
            federate.advisories.refreshAll();
        }
    }

    /** What the RTI does with the federate's objects if it has to resign the federate itself. */
    public ResignAction automaticResign() {
        return automaticResign;
    }

    public void setAutomaticResign(ResignAction action) {
        automaticResign = action;
    }
}
