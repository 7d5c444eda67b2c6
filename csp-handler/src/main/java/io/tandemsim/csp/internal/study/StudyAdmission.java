package io.tandemsim.csp.internal.study;

import io.tandemsim.csp.internal.admission.AdmissionPolicy;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.Standing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The policy of the outer federation in which a study's federates meet. It checks them as a single run would, so that a mistake is named once
 * and before any model starts. No time passes in that federation.
 */
final class StudyAdmission implements RtiServer.Policy {
    private final AdmissionPolicy usual;
    private final int replications;
    private final Map<String, StudyOffer> offers = new ConcurrentHashMap<>();

    StudyAdmission(AdmissionPolicy usual, int replications) {
        this.usual = usual;
        this.replications = replications;
    }

    @Override
    public void admit(String federate, Map<String, String> introduction) {
        Map<String, String> request = new LinkedHashMap<>(introduction);
        StudyOffer offer = StudyOffer.takeFrom(request);
        if (offer.replications() != replications || !StudyOffer.isIn(introduction)) {
            throw new RefusedException(
                    "the RTI runs " + replications + " replications, but " + federate + " has come for "
                            + offer.replications() + ". Give 'tandem join' --replications " + replications
                            + ", which needs a release after 1.0.0");
        }
        usual.admit(federate, request);
        offers.put(federate, offer);
    }

    @Override
    public Optional<Map<String, String>> terms(String federate) {
        return usual.terms(federate).map(reply -> plan().addedTo(reply));
    }

    @Override
    public void left(String federate) {
        usual.left(federate);
        offers.remove(federate);
    }

    @Override
    public Optional<String> watch(List<Standing> standings) {
        return Optional.empty();
    }

    /** It is final once the federation has started. */
    StudyPlan plan() {
        return StudyPlan.of(offers.values());
    }

    /** The federates that allow the fewest copies. */
    List<String> limitingFederates() {
        int atOnce = plan().atOnce();
        return offers.entrySet().stream()
                .filter(offer -> offer.getValue().copies() == atOnce)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }
}
