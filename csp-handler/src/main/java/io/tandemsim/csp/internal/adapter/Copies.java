package io.tandemsim.csp.internal.adapter;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import java.util.List;
import java.util.Optional;

/** The key {@code copies}: how many replications of a package's model may run at the same time. */
public final class Copies {
    /** Each copy has threads and memory of its own, and more than this many would hide no more waiting. */
    public static final int MOST = 256;

    private static final int USUAL_FOR_JAAMSIM = 4;
    private static final String KEY = "copies";

    private Copies() {}

    /** The default is one, since copies could compete for a licence, a file or a port. JaamSim needs no licence, and Tandem names its files. */
    public static int of(Federate federate) {
        Optional<Node> given = federate.settings().find(KEY);
        int copies = given.map(node -> (int) node.integer(1, MOST))
                .orElse(federate.keyword().equals("jaamsim") ? USUAL_FOR_JAAMSIM : 1);
        for (String key : List.of("log", "attach")) {
            if (given.isPresent() && copies > 1 && federate.settings().find(key).isPresent()) {
                throw given.get()
                        .error("several copies cannot share one '" + key + "' file. Leave out '" + key
                                + "' or 'copies'");
            }
        }
        return copies;
    }
}
