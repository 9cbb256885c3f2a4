/** The OR-Tools back ends. */
@NullMarked
package org.bmatching.internal.ilp;

import org.jspecify.annotations.NullMarked;
