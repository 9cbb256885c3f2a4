/** Annealing on the costs. */
@NullMarked
package org.bmatching.host.internal.anneal;

import org.jspecify.annotations.NullMarked;
