/** Derives a hypergraph from recorded constraint streams, by running their lambdas on the working solution. */
@NullMarked
package org.bmatching.host.internal.derive;

import org.jspecify.annotations.NullMarked;
