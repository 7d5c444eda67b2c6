package io.tandemsim.csp.internal.adapter.java;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Sends what a Java model prints to its own output. A thread inherits its context class loader from the thread that starts it, and each
 * model has a loader of its own, so the loader tells whose a line is. All other threads print as before.
 */
final class StandardStreams {
    private static final Map<ClassLoader, OutputStream> MODELS = new ConcurrentHashMap<>();

    private static final class Router extends PrintStream {
        final PrintStream original;

        Router(PrintStream original) {
            super(
                    new OutputStream() {
                        @Override
                        public void write(int value) throws IOException {
                            write(new byte[] {(byte) value}, 0, 1);
                        }

                        @Override
                        public void write(byte[] bytes, int offset, int length) throws IOException {
                            ClassLoader loader = Thread.currentThread().getContextClassLoader();
                            OutputStream target = loader == null ? original : MODELS.getOrDefault(loader, original);
                            target.write(bytes, offset, length);
                            target.flush();
                        }
                    },
                    true,
                    UTF_8);
            this.original = original;
        }
    }

    private StandardStreams() {}

    static synchronized void capture(ClassLoader model, OutputStream output) {
        if (MODELS.isEmpty()) {
            System.setOut(new Router(System.out));
            System.setErr(new Router(System.err));
        }
        MODELS.put(model, output);
    }

    static synchronized void release(ClassLoader model) {
        if (MODELS.remove(model) != null && MODELS.isEmpty()) {
            if (System.out instanceof Router router) {
                System.setOut(router.original);
            }
            if (System.err instanceof Router router) {
                System.setErr(router.original);
            }
        }
    }
}
