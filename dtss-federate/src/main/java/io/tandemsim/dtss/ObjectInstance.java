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

/** One object, on the node where it runs: its model, and the {@link Context} that the model uses. */
final class ObjectInstance implements Context {
    /** Which of the model's own calls is running. It decides what the model may do. */
    private enum ActiveCall {
        NONE,
        INCREMENT,
        CONSTRUCTOR_OR_FINISH
    }

    final int index;
    final ReadDigest digest = new ReadDigest();

    private final World world;
    private final World.Actor actor;
    private final IssuePublisher publisher;
    private final IssueDispatcher dispatcher;
    private final Set<List<String>> titles = new HashSet<>();
    private final Model model;
    private @Nullable UniformRandomProvider random;
    private ActiveCall activeCall = ActiveCall.CONSTRUCTOR_OR_FINISH;
    private long frame = FramePhases.SET_UP;
    private long published;

    ObjectInstance(World world, int index, World.Actor actor, IssuePublisher publisher, IssueDispatcher dispatcher) {
        this.world = world;
        this.index = index;
        this.actor = actor;
        this.publisher = publisher;
        this.dispatcher = dispatcher;
        try {
            this.model = actor.model().apply(this);
        } catch (ScenarioException badSettings) {
            throw badSettings;
        } catch (RuntimeException | LinkageError e) {
            throw new FederationException("object " + actor.name() + " failed before the first frame: " + e, e);
        }
        activeCall = ActiveCall.NONE;
    }

    void increment(long now) {
        if (now % actor.every() == 0) {
            call(now, ActiveCall.INCREMENT);
        }
    }

    void finish(long now) {
        call(now, ActiveCall.CONSTRUCTOR_OR_FINISH);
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
        return titleOver(publisher.createTitle(newDescriptor(category, name), false).stream(""));
    }

    @Override
    public DifferentiatedTitle differentiatedTitle(String category, String name) {
        Publication publication = publisher.createTitle(newDescriptor(category, name), true);
        return new DifferentiatedTitle() {
            @Override
            public List<String> subscribers() {
                return publication.subscribers();
            }

            @Override
            public Title of(String subscriber) {
                return titleOver(publication.stream(subscriber));
            }
        };
    }

    @Override
    public PigeonHole subscribe(Wish wish) {
        requireOwnCall();
        PigeonHole hole = new PigeonHole(this, wish);
        publisher.announce(index, dispatcher.add(hole), wish);
        return hole;
    }

    @Override
    public void log(String text) {
        requireOwnCall();
        publisher.log(index, text);
    }

    void read(List<Issue> issues) {
        requireOwnCall();
        digest.read(frame, issues);
    }

    void requireOwnCall() {
        if (activeCall == ActiveCall.NONE) {
            throw new IllegalStateException("the context and pigeon holes of object " + name()
                    + " may be used only in that object's own calls");
        }
    }

    FederationException failure(long inFrame, String cause) {
        return new FederationException("object " + name() + " failed in frame " + inFrame + ": " + cause);
    }

    private void call(long now, ActiveCall kind) {
        frame = now;
        activeCall = kind;
        try {
            if (kind == ActiveCall.INCREMENT) {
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
            activeCall = ActiveCall.NONE;
        }
    }

    private TitleDescriptor newDescriptor(String category, String name) {
        requireOwnCall();
        if (!titles.add(List.of(category, name))) {
            throw new IllegalArgumentException(
                    "object " + name() + " already has a title '" + name + "' in the category '" + category + "'");
        }
        return new TitleDescriptor(index, titles.size() - 1, name(), category, name);
    }

    private Title titleOver(IssueStream stream) {
        return (content, delay) -> {
            if (activeCall != ActiveCall.INCREMENT) {
                throw new IllegalStateException("a title of " + name() + " can change only during its increment");
            }
            if (content.length > Title.LARGEST_ISSUE || delay < 0) {
                throw new IllegalArgumentException("an issue has at most " + (Title.LARGEST_ISSUE >> 20)
                        + " MiB and a delay of 0 or more, but this one has " + content.length + " bytes and a delay of "
                        + delay);
            }
            stream.add(new Issue(stream.descriptor, frame, published++, delay, content.clone()));
        };
    }
}
