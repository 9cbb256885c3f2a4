/** Inequalities that tighten the linear relaxation. */
@NullMarked
package org.bmatching.internal.cuts;

import org.jspecify.annotations.NullMarked;
