/** What the adapters of other people's packages have in common. Nothing here is for use outside Tandem. */
@NullMarked
package io.tandemsim.csp.internal.foreign;

import org.jspecify.annotations.NullMarked;
