/**
 * Models written with the SSJ simulation library, as examples of {@code java} federates. Copy
 * {@link io.tandemsim.example.ssj.SsjPackage} and {@link io.tandemsim.example.ssj.SteppedSimulator} to start your own.
 */
@NullMarked
package io.tandemsim.example.ssj;

import org.jspecify.annotations.NullMarked;
