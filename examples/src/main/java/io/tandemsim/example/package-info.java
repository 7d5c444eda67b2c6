/** An example of using Tandem as a library. */
@NullMarked
package io.tandemsim.example;

import org.jspecify.annotations.NullMarked;
