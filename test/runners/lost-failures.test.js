const { lostUnderJest, lostUnderOthers } = require('./suites/lost-failures');

lostUnderJest();
lostUnderOthers();
