package io.tandemsim.csp.internal.adapter;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ForkJoinWorkerThread;

/**
 * Tells whether a Java package is computing, from the processor time of its threads. A thread inherits its context class loader from
 * the thread that starts it, and each package has a loader of its own, so the loader marks the package's threads. The JVM's shared
 * workers, which run parallel streams, count for every package.
 */
final class ThreadActivity {
    /** A thread that wakes now and then to see whether it may go on uses less than this share of a processor. */
    private static final double LEAST_SHARE = 0.01;

    private ThreadActivity() {}

    /** Starts to watch the threads of the package that has this loader. */
    static ProcessorUse watch(ClassLoader loader) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return new ProcessorUse(() -> measure(threads, loader), LEAST_SHARE);
    }

    /** Nanoseconds of processor time, by thread. */
    private static Map<Long, Long> measure(ThreadMXBean threads, ClassLoader loader) {
        Map<Long, Long> times = new HashMap<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (loader.equals(thread.getContextClassLoader()) || thread instanceof ForkJoinWorkerThread) {
                long time = threads.getThreadCpuTime(thread.getId());
                if (time >= 0) {
                    times.put(thread.getId(), time);
                }
            }
        }
        return times;
    }
}
