/**
 * Distributed time-stepped simulation, after Duvenhage and Kourie (2007). Write a {@link io.tandemsim.dtss.Model}, put
 * objects of it in a {@link io.tandemsim.dtss.World}, and run that with {@link io.tandemsim.dtss.Run}.
 */
@NullMarked
package io.tandemsim.dtss;

import org.jspecify.annotations.NullMarked;
