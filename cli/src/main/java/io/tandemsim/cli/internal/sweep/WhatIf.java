package io.tandemsim.cli.internal.sweep;

import java.util.List;

/**
 * One variant of a scenario.
 *
 * @param folder the name of its folder of results. It comes from the name, so that it stays the same when other what-ifs are added
 * @param settings its changes, each as {@code --set} takes it
 */
public record WhatIf(String name, String folder, List<String> settings) {}
