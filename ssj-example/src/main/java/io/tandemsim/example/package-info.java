/** Models in SSJ, as examples of {@code java} federates. Copy {@link io.tandemsim.example.SsjPackage} to start your own. */
@NullMarked
package io.tandemsim.example;

import org.jspecify.annotations.NullMarked;
