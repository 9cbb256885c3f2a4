/** Ties a graph to the variables of the working solution. */
@NullMarked
package org.bmatching.host.internal.binding;

import org.jspecify.annotations.NullMarked;
