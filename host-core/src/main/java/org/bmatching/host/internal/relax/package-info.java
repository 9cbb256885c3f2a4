/** Reads terms as weights and limits: a hypergraph that relaxes the score, and on which bounds are proven. */
@NullMarked
package org.bmatching.host.internal.relax;

import org.jspecify.annotations.NullMarked;
