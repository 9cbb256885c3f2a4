/** The phases, move selectors and constraints for an OptaPlanner application, and the one-call solver. */
@NullMarked
package org.bmatching.optaplanner;

import org.jspecify.annotations.NullMarked;
