/** Joins a Java program to a Tandem federation, as a {@code process} federate. Start at {@link io.tandemsim.client.Federate}. */
package io.tandemsim.client;
