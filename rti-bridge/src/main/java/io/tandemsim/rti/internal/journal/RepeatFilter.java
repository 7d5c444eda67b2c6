package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.Grant;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.protocol.Message;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps from a federate what a restarted RTI says for the second time. That RTI starts every federate at time zero, repeats its calls, and
 * sends again each interaction that some receiver still lacks. So a federate may be offered answers, points and interactions that it has
 * had, and be woken early by such an interaction.
 */
final class RepeatFilter {
    private final Set<Message.Point> points;
    private final List<Message.Transfer> window = new ArrayList<>();
    private final FederateProgress progress;
    private long answersToDrop;

    /** The request that the RTI is to be given next, in the federate's name. */
    private @Nullable AdvanceRequest repeat;

    RepeatFilter(FederateProgress progress) {
        this.progress = progress;
        this.points = new HashSet<>(progress.points);
        this.answersToDrop = progress.answers;
    }

    /** The messages that are news to the federate. */
    List<Message> news(List<Message> messages) {
        List<Message> news = new ArrayList<>();
        for (Message message : messages) {
            if (message instanceof Message.Transfer transfer) {
                if (!progress.hasReceived(transfer.time())) {
                    window.add(transfer);
                }
            } else if (message instanceof Message.Granted granted) {
                grant(granted.grant(), news);
            } else if (isNews(message)) {
                news.add(message);
            }
        }
        return news;
    }

    /** After {@link #news}, the request to make again because its grant came too early. */
    Optional<Message> takeRepeatedRequest() {
        Optional<Message> request = Optional.ofNullable(repeat).map(Message.Request::new);
        repeat = null;
        return request;
    }

    private boolean isNews(Message message) {
        if (message instanceof Message.Point point) {
            return points.add(point);
        }
        return !Entry.isAnswer(message) || answersToDrop-- <= 0;
    }

    private void grant(Grant grant, List<Message> news) {
        AdvanceRequest pending = progress.pending;
        if (pending == null) {
            // The federate has finished, and the request was only to bring the RTI's clock for it up to date.
            window.clear();
            return;
        }
        boolean woken = pending.kind() == AdvanceRequest.Kind.NER && !window.isEmpty();
        LogicalTime due = woken ? LogicalTime.min(pending.time(), window.get(0).time()) : pending.time();
        if (grant.time().isBefore(due)) {
            repeat = new AdvanceRequest(pending.kind(), due);
            return;
        }
        news.addAll(window);
        window.clear();
        news.add(new Message.Granted(
                new Grant(grant.time(), LogicalTime.max(grant.horizon(), progress.grant.horizon()))));
    }
}
