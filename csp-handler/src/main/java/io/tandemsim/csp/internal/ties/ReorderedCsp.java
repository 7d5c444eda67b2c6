package io.tandemsim.csp.internal.ties;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.internal.ForwardingCsp;
import io.tandemsim.ets.Link;
import java.util.List;
import java.util.Set;

/** A package that is given its arrivals in another order than usual, to show which figures depend on ties. It is run in lock step. */
abstract class ReorderedCsp extends ForwardingCsp {
    /** Whether the package shares things. Those are settled at fixed steps of an instant, so its arrivals then keep their steps. */
    protected boolean shares;

    protected ReorderedCsp(Csp csp) {
        super(csp);
    }

    @Override
    public void share(Set<Link> bounded) {
        shares = true;
        csp.share(bounded);
    }

    @Override
    public List<Request> requests() {
        return csp.requests();
    }

    @Override
    public void answer(Answer answer) {
        csp.answer(answer);
    }
}
