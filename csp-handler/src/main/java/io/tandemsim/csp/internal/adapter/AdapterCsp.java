package io.tandemsim.csp.internal.adapter;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.internal.Lists;
import io.tandemsim.ets.Link;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * What the adapters of foreign packages share. The scenario, not the package, states the notice and the interests, because checking a
 * scenario runs none of the user's code. Inputs and outputs are buffered, so that a whole window crosses to the package at once.
 */
public abstract class AdapterCsp implements Csp {
    protected final Deque<Arrival> inputs = new ArrayDeque<>();
    protected final List<Answer> answers = new ArrayList<>();
    protected final List<Departure> departures = new ArrayList<>();
    protected final List<Request> requests = new ArrayList<>();
    /** The package's next event time, as it last reported it. */
    protected LogicalTime next = LogicalTime.ZERO;

    private final Notice notice;
    private final Interests interests;

    protected AdapterCsp(Notice notice, Interests interests) {
        this.notice = notice;
        this.interests = interests;
    }

    @Override
    public final Notice notice(Link link) {
        return notice;
    }

    @Override
    public final Interests interests() {
        return interests;
    }

    @Override
    public final LogicalTime nextEventTime() {
        LogicalTime own = answers.isEmpty() ? next : answers.get(0).time();
        return inputs.isEmpty() ? own : LogicalTime.min(own, inputs.element().time());
    }

    @Override
    public void input(Arrival arrival) {
        inputs.add(arrival);
    }

    @Override
    public final void answer(Answer answer) {
        answers.add(answer);
    }

    @Override
    public final List<Departure> output() {
        return Lists.drain(departures);
    }

    @Override
    public final List<Request> requests() {
        return Lists.drain(requests);
    }
}
