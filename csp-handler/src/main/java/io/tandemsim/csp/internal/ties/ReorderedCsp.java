package io.tandemsim.csp.internal.ties;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Link;
import java.util.List;
import java.util.Set;

/** A package that is given its arrivals in another order than usual, to show which figures depend on ties. It is run in lock step. */
abstract class ReorderedCsp implements Csp {
    protected final Csp csp;

    /** Whether the package shares things. Those are settled at fixed steps of an instant, so its arrivals then keep their steps. */
    protected boolean shares;

    protected ReorderedCsp(Csp csp) {
        this.csp = csp;
    }

    @Override
    public Notice notice(Link link) {
        return csp.notice(link);
    }

    @Override
    public Interests interests() {
        return csp.interests();
    }

    @Override
    public boolean knowsNextEvent() {
        return csp.knowsNextEvent();
    }

    @Override
    public void open(Trace trace) {
        csp.open(trace);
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

    @Override
    public Results results(long until) {
        return csp.results(until);
    }

    @Override
    public List<String> recentOutput() {
        return csp.recentOutput();
    }

    @Override
    public void close() {
        csp.close();
    }
}
