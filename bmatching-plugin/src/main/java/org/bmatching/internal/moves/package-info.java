/** Batches of changes to a host solver's working solution, tried against the host's own score. */
@NullMarked
package org.bmatching.internal.moves;

import org.jspecify.annotations.NullMarked;
