/** Time-stepped models of coastal surveillance and of a ferry. Distances are in metres and times in seconds. */
@NullMarked
package io.tandemsim.example.coast;

import org.jspecify.annotations.NullMarked;
