package io.tandemsim.csp;

import java.util.List;
import java.util.Map;

/**
 * What a package reports at the end of a run.
 *
 * @param until the tick up to which its statistics run
 * @param events how many events it acted on
 */
public record Results(long until, long events, List<Block> blocks) {
    /**
     * One block's figures.
     *
     * @param figures by name, where a dot makes a group, as in {@code wait.mean}; NaN is a figure with no observations
     */
    public record Block(String name, String type, Map<String, Number> figures) {}
}
