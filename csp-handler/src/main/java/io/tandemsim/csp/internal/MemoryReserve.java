package io.tandemsim.csp.internal;

import org.jspecify.annotations.Nullable;

/** Memory that is kept back during a run, so that its figures can be gathered after a model has used up the rest. */
public final class MemoryReserve {
    private static final int MOST_BYTES = 4 << 20;
    private static final int LEAST_PARTS_OF_HEAP = 12;

    /** The causes of what a model throws may form a cycle. */
    private static final int DEEPEST_CAUSE = 8;

    private static volatile byte @Nullable [] reserve;

    private MemoryReserve() {}

    public static void hold() {
        if (reserve == null) {
            reserve = new byte[(int) Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / LEAST_PARTS_OF_HEAP)];
        }
    }

    /** Call this first on catching a failure, since even making a lambda takes memory. */
    public static void releaseAfter(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                reserve = null;
            }
        }
    }
}
