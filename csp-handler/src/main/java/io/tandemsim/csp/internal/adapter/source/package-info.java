/** Compiles a {@code process} federate's Java or C# source together with Tandem's client, with the compiler that the machine has. */
package io.tandemsim.csp.internal.adapter.source;
