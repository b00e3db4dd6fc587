import { testEveryWay } from './random-visits.js'

testEveryWay(11, 40)
