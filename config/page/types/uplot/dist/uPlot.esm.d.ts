// The library declares its types for its CommonJS file only.
import uPlot = require('uplot');
export default uPlot;
