import { testEveryWay } from './random-visits.js'

testEveryWay(12, 1000)
