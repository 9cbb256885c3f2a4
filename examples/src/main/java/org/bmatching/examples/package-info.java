/** Runs the example applications, and compares them with OptaPlanner's default phases. */
@NullMarked
package org.bmatching.examples;

import org.jspecify.annotations.NullMarked;
