package io.tandemsim.csp.internal.adapter.simul8;

import com.jacob.com.ComThread;
import com.jacob.com.Dispatch;
import com.jacob.com.DispatchEvents;
import com.jacob.com.JacobException;
import com.jacob.com.LibraryLoader;
import com.jacob.com.Variant;
import io.tandemsim.csp.FederationException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** COM through the JACOB library. One thread must make every call, from {@link #start} to the last {@link #close}. */
final class Jacob implements Automation {
    private static final String PROG_ID = "Simul8.S8Simulation";

    private final Dispatch object;
    private final Runnable release;

    private Jacob(Dispatch object, Runnable release) {
        this.object = object;
        this.release = release;
    }

    /** Starts Simul8. */
    static Automation start(Events events) {
        if (!System.getProperty("os.name").startsWith("Windows")) {
            throw new FederationException(
                    "Simul8 is driven through COM, which needs Windows and Simul8 Professional, but this is "
                            + System.getProperty("os.name")
                            + ". Run this federate on such a machine with 'tandem join', and the others anywhere");
        }
        prepareLibrary();
        try {
            ComThread.InitSTA();
        } catch (LinkageError e) {
            throw new FederationException(
                    "cannot load " + LibraryLoader.getPreferredDLLName() + ".dll, which belongs beside JACOB's jar: "
                            + e,
                    e);
        }
        try {
            Dispatch simul8 = new Dispatch(PROG_ID);
            DispatchEvents connection = new DispatchEvents(simul8, new Simul8Events(events), PROG_ID);
            return new Jacob(simul8, () -> {
                connection.safeRelease();
                simul8.safeRelease();
                ComThread.Release();
            });
        } catch (JacobException e) {
            ComThread.Release();
            throw new FederationException(
                    "cannot start " + PROG_ID + " (" + oneLine(e) + "). Is Simul8 Professional installed?", e);
        }
    }

    @Override
    public @Nullable Object call(String member, Object... arguments) {
        Variant answer = invoke(
                member,
                Dispatch.Method | Dispatch.Get,
                Stream.of(arguments).map(Variant::new).toList());
        try {
            if (answer.getvt() != Variant.VariantDispatch) {
                return answer.toJavaObject();
            }
            Dispatch result = answer.toDispatch();
            return result == null || result.m_pDispatch == 0 ? null : new Jacob(result, result::safeRelease);
        } finally {
            answer.safeRelease();
        }
    }

    @Override
    public void set(String property, Object value) {
        invoke(property, Dispatch.Put, List.of(new Variant(value))).safeRelease();
    }

    @Override
    public float futureEventTime(int sequence) {
        Variant time = new Variant(Float.NaN, true);
        try {
            List<Variant> rest =
                    List.of(new Variant(sequence), new Variant(0, true), new Variant("", true), new Variant(0, true));
            Object[] arguments = {rest.get(0), time, rest.get(1), rest.get(2), rest.get(3)};
            invoke("GetFutureEventInfo", Dispatch.Method, arguments, rest).safeRelease();
            return time.getFloatRef();
        } finally {
            time.safeRelease();
        }
    }

    @Override
    public void close() {
        release.run();
    }

    private Variant invoke(String member, int kind, List<Variant> arguments) {
        return invoke(member, kind, arguments.toArray(), arguments);
    }

    /** Every variant holds native memory, and perhaps a reference, until it is released. */
    private Variant invoke(String member, int kind, Object[] arguments, List<Variant> spent) {
        try {
            return Dispatch.invoke(object, member, kind, arguments, new int[arguments.length]);
        } catch (JacobException e) {
            throw new Refused(oneLine(e), e);
        } finally {
            spent.forEach(Variant::safeRelease);
        }
    }

    private static String oneLine(JacobException e) {
        return String.valueOf(e.getMessage()).replaceAll("\\s+", " ").strip();
    }

    /** With JACOB's table of live objects switched on, each call would leave an entry in it. */
    private static void prepareLibrary() {
        for (String table : List.of("includeAllClassesInROT", "com.Variant.PutInROT", "com.VariantViaEvent.PutInROT")) {
            System.setProperty("com.jacob." + table, "false");
        }
        try {
            Path jar = Path.of(LibraryLoader.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            Path dll = jar.resolveSibling(LibraryLoader.getPreferredDLLName() + ".dll");
            if (System.getProperty(LibraryLoader.JACOB_DLL_PATH) == null && Files.exists(dll)) {
                System.setProperty(LibraryLoader.JACOB_DLL_PATH, dll.toString());
            }
        } catch (URISyntaxException | IllegalArgumentException notInAFile) {
            // JACOB then looks on the library path.
        }
    }
}
