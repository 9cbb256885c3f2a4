/** Hypergraphs and matchings on flat arrays. No {@code internal} package is part of the API. */
@NullMarked
package org.bmatching.internal.graph;

import org.jspecify.annotations.NullMarked;
