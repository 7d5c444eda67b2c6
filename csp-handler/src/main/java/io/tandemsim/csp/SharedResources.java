package io.tandemsim.csp;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Refuses a resource that two federates draw on, since each would quietly get a whole pool of its own. */
public final class SharedResources {
    private final Map<String, String> users = new HashMap<>();

    /** Notes a federate's resources, or returns what is wrong and notes nothing. */
    public Optional<String> claim(String federate, Collection<String> resources) {
        for (String resource : resources) {
            String first = users.get(resource);
            if (first != null && !first.equals(federate)) {
                return Optional.of("resource '" + resource + "' is used by both " + first + " and " + federate
                        + ". A resource shared across federates (IRM Type III) is not supported yet");
            }
        }
        resources.forEach(resource -> users.put(resource, federate));
        return Optional.empty();
    }
}
