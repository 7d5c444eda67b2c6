/** What the adapters of other people's simulation packages have in common. */
@NullMarked
package io.tandemsim.csp.internal.adapter;

import org.jspecify.annotations.NullMarked;
