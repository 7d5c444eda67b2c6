package io.tandemsim.csp.internal;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Link;
import java.util.List;

/** The base of a wrapper that changes how a package is run. It passes on the calls that describe the package, open it and end it. */
public abstract class ForwardingCsp implements Csp {
    protected final Csp csp;

    protected ForwardingCsp(Csp csp) {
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
