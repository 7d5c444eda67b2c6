package io.tandemsim.dtss;

import io.tandemsim.csp.FederationException;
import io.tandemsim.dtss.internal.frame.FramePhases;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.RandomStreams;
import io.tandemsim.ets.ScenarioException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** An object on its own node: its model, and the model's way to the world. */
final class ObjectInstance implements Context {
    private enum Turn {
        SOMEBODY_ELSES,
        INCREMENT,
        OTHER_CALL
    }

    final int index;
    final ReadDigest digest = new ReadDigest();

    private final World world;
    private final World.Actor actor;
    private final IssuePublisher press;
    private final IssueDispatcher delivery;
    private final Set<List<String>> titles = new HashSet<>();
    private final Model model;
    private @Nullable UniformRandomProvider random;
    private Turn turn = Turn.OTHER_CALL;
    private long frame = FramePhases.SET_UP;
    private long published;

    ObjectInstance(World world, int index, World.Actor actor, IssuePublisher press, IssueDispatcher delivery) {
        this.world = world;
        this.index = index;
        this.actor = actor;
        this.press = press;
        this.delivery = delivery;
        try {
            this.model = actor.model().apply(this);
        } catch (ScenarioException badSettings) {
            throw badSettings;
        } catch (RuntimeException | LinkageError e) {
            throw new FederationException("object " + actor.name() + " failed before the first frame: " + e, e);
        }
        turn = Turn.SOMEBODY_ELSES;
    }

    void increment(long now) {
        if (now % actor.every() == 0) {
            call(now, Turn.INCREMENT);
        }
    }

    void finish(long now) {
        call(now, Turn.OTHER_CALL);
    }

    @Override
    public String name() {
        return actor.name();
    }

    @Override
    public Node settings() {
        return actor.settings();
    }

    @Override
    public double seconds(long ofFrame) {
        return ofFrame / world.rate();
    }

    @Override
    public UniformRandomProvider random() {
        if (random == null) {
            random = new RandomStreams(world.seed(), 1).stream(List.of("object", name()));
        }
        return random;
    }

    @Override
    public Title title(String category, String name) {
        return publisher(press.found(masthead(category, name), false).feed(""));
    }

    @Override
    public DifferentiatedTitle differentiatedTitle(String category, String name) {
        Publication publication = press.found(masthead(category, name), true);
        return new DifferentiatedTitle() {
            @Override
            public List<String> subscribers() {
                return publication.subscribers();
            }

            @Override
            public Title of(String subscriber) {
                return publisher(publication.feed(subscriber));
            }
        };
    }

    @Override
    public PigeonHole subscribe(Wish wish) {
        requireTurn();
        PigeonHole hole = new PigeonHole(this, wish);
        press.announce(index, delivery.add(hole), wish);
        return hole;
    }

    @Override
    public void log(String text) {
        requireTurn();
        press.log(index, text);
    }

    void read(List<Issue> issues) {
        requireTurn();
        digest.read(frame, issues);
    }

    void requireTurn() {
        if (turn == Turn.SOMEBODY_ELSES) {
            throw new IllegalStateException("what belongs to " + name() + " may be used only in its own calls");
        }
    }

    FederationException failure(long inFrame, String cause) {
        return new FederationException("object " + name() + " failed in frame " + inFrame + ": " + cause);
    }

    private void call(long now, Turn kind) {
        frame = now;
        turn = kind;
        try {
            if (kind == Turn.INCREMENT) {
                model.increment(now);
            } else {
                model.finish();
            }
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            String where = e.getStackTrace().length == 0 ? "" : "\n  at " + e.getStackTrace()[0];
            FederationException failure = failure(now, e + where);
            failure.initCause(e);
            throw failure;
        } finally {
            turn = Turn.SOMEBODY_ELSES;
        }
    }

    private TitleDescriptor masthead(String category, String name) {
        requireTurn();
        if (!titles.add(List.of(category, name))) {
            throw new IllegalArgumentException("it already has the title " + name + " in " + category);
        }
        return new TitleDescriptor(index, titles.size() - 1, name(), category, name);
    }

    private Title publisher(IssueStream feed) {
        return (content, delay) -> {
            if (turn != Turn.INCREMENT) {
                throw new IllegalStateException("a title of " + name() + " can change only during its increment");
            }
            if (content.length > Title.LARGEST_ISSUE || delay < 0) {
                throw new IllegalArgumentException(
                        "an issue has at most " + (Title.LARGEST_ISSUE >> 20) + " MiB, and a delay of 0 or more");
            }
            feed.add(new Issue(feed.masthead, frame, published++, delay, content.clone()));
        };
    }
}
