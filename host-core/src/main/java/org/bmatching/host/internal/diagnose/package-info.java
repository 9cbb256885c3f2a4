/** Says why no plan is feasible, and what keeps an entity unassigned, in the application's own objects. */
@NullMarked
package org.bmatching.host.internal.diagnose;

import org.jspecify.annotations.NullMarked;
